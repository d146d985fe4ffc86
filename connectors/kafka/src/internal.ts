/** What the command needs, and users do not. */
export { Job } from './run/job.ts';
