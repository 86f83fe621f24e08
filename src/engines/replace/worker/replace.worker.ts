import { serve } from '../../../base/process/worker';
import { jobs } from './jobs';

serve(jobs);
