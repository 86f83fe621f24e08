// Installs the host that `TEST_HOST` names, and the browser, ahead of the tests that would otherwise do it.
import { installBrowser } from '../browser';
import { HOST } from '.';

HOST.install();
installBrowser();
