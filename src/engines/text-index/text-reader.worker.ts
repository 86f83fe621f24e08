// Reads files for the text index. Reading has threads of its own, so that a search never waits behind a large file.
import { serveJobs } from '../../base/process/worker';
import { type FileContent, FileReader, type UnreadFile } from './file-reader';

const reader = new FileReader();

const jobs = {
  read: ({ folder, files }: { folder: string; files: UnreadFile[] }): FileContent[] =>
    files.map((file) => reader.read(folder, file)),
};

export type ReaderJobs = typeof jobs;

serveJobs(jobs);
