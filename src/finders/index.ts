// Importing a finder declares it.
import './files/files';
import './text/text';
import './harpoon/harpoon';
import './custom/custom';
import './workbench';
import './language';
import './git';
import './code';
import './replace';
