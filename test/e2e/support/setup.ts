import { prepareEditor } from '../../harness/extensions';

export default prepareEditor;
