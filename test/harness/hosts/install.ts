// Installs the host that `TEST_HOST` names, ahead of the tests that would otherwise do it.
import { HOST } from '.';

HOST.install();
