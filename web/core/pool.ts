import { type Job, Lane } from "../../wasm/lane";
import { pageWorker } from "./page-worker";

/** Each worker holds its own copy of the data, so more would cost more memory than they save time. */
const MOST_WORKERS = 6;

/** Spreads jobs over several workers, which exist only while there is work. */
export class Pool {
  private readonly size = Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS);
  private lanes: Lane[] = [];
  private readonly open = new Set<Job>();
  private submitted = 0;

  /** Queues the job, and returns a function that cancels it. */
  submit(job: Job): () => void {
    const index = this.submitted++ % this.size;
    const lane = (this.lanes[index] ??= new Lane(pageWorker(`pool-${index}`), 0));
    this.open.add(job);
    const cancel = lane.submit({
      ...job,
      onReply: (ok, json) => {
        this.release(job);
        job.onReply(ok, json);
      },
    });
    return () => {
      cancel();
      this.release(job);
    };
  }

  private release(job: Job): void {
    if (this.open.delete(job) && this.open.size === 0) {
      this.lanes.forEach((lane) => lane.close());
      this.lanes = [];
      this.submitted = 0;
    }
  }
}
