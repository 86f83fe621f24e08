import { serveJobs } from '../../../base/process/worker';
import { jobs } from './jobs';

serveJobs(jobs);
