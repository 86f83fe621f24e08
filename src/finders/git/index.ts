import './branches';
import './commits';
import './file-commits';
import './status';
import './stashes';
import './hunks';
import './line-commits';
