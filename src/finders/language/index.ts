import './workspace-symbols';
import './document-symbols';
import './references';
import './definitions';
import './implementations';
import './type-definitions';
import './call-hierarchy';
import './diagnostics';
