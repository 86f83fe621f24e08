// Importing a finder declares it.
import './everywhere/everywhere';
import './files/files';
import './text/text';
import './harpoon/harpoon';
import './custom/custom';
import './workbench';
import './language';
import './git';
import './code';
import './replace';
