/** Every export is a job: `(input, job: JobContext) => result`, run on a worker thread of the core process. */
export {};
