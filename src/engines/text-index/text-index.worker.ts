// Holds the indexes, so that neither checking files against the disk nor sifting them stalls the extension host.
import { serveJobs } from '../../base/process/worker';
import { FolderIndex } from './folder-index';
import type { IndexJobs } from './remote-index';

const indexes = new Map<string, FolderIndex>();

serveJobs<IndexJobs>({
  call({ folder, indexPath, method, args }) {
    const index = indexes.get(folder) ?? new FolderIndex(folder, indexPath);
    indexes.set(folder, index);
    return Reflect.apply(index[method], index, args);
  },
  close: (folder) => void indexes.delete(folder),
});
