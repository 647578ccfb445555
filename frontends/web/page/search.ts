// A search that can be stopped at any moment. A busy worker hears nothing, and a page opened from disk can share no
// memory with it. So the worker sends each suite that it finds, a second one verifies them, and Stop ends the first.
import { type Draft, filesOf, jobOf } from "./draft";
import { Engine, EngineError } from "./engine";
import type { Candidate, Generated } from "./protocol";

const MILLISECONDS_BETWEEN_SUITES = 700;

export interface Watcher {
  /** `tests` is 0 before the first suite. */
  onProgress(tests: number, bound: number): void;
  /** Now and then, the best suite so far, verified. */
  onSuite(suite: Generated): void;
}

export class Search {
  private readonly verifier = new Engine();
  private best: Candidate | undefined;
  private bound = 0;
  private verifying: { candidate: Candidate; suite: Promise<Generated> } | undefined;
  private isStopped = false;
  private hasEnded = false;

  constructor(
    private readonly searcher: Engine,
    private readonly draft: Draft,
    private readonly watcher: Watcher,
  ) {}

  async run(): Promise<Generated> {
    this.showSuites();
    try {
      return await this.searcher.ask("generate", jobOf(this.draft), filesOf(this.draft), (progress) => {
        if ("bound" in progress) this.bound = progress.bound;
        else this.best = progress;
        this.watcher.onProgress(this.best?.tests ?? 0, this.bound);
      });
    } catch (fault) {
      this.hasEnded = true;
      // Memory that runs out late need not cost the suite either.
      const keepsBest = fault instanceof EngineError ? fault.isTooLarge : this.isStopped;
      if (!this.best || !keepsBest) throw fault;
      return { ...(await this.verified(this.best)), lowerBound: this.bound };
    } finally {
      this.hasEnded = true;
      this.verifier.close();
    }
  }

  /** `run` then gives the best suite so far, if there is one. */
  stop(): void {
    this.isStopped = true;
    this.searcher.abandon();
  }

  abandon(): void {
    this.isStopped = false;
    this.searcher.abandon();
    this.verifier.close();
  }

  private verified(candidate: Candidate): Promise<Generated> {
    if (this.verifying?.candidate !== candidate) {
      const file = { name: "/rows", content: candidate.rows };
      const job = { ...jobOf(this.draft), file: file.name, tests: candidate.tests, bound: this.bound };
      this.verifying = { candidate, suite: this.verifier.ask("adopt", job, [...filesOf(this.draft), file]) };
    }
    return this.verifying.suite;
  }

  private async showSuites(): Promise<void> {
    for (;;) {
      await new Promise((resume) => setTimeout(resume, MILLISECONDS_BETWEEN_SUITES));
      if (this.hasEnded) return;
      if (!this.best || this.best === this.verifying?.candidate) continue;
      // A fault shows when the search ends, since its last suite is verified too.
      const suite = await this.verified(this.best).catch(() => undefined);
      if (suite && !this.hasEnded) this.watcher.onSuite(suite);
    }
  }
}
