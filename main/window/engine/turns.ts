/** Lets jobs run one at a time, in the order of their asking. */
export class Turns {
  private taken = false;
  private readonly waiting: (() => void)[] = [];

  get isTaken(): boolean {
    return this.taken;
  }

  get isWanted(): boolean {
    return this.waiting.length > 0;
  }

  async take<Result>(job: () => Result | Promise<Result>): Promise<Result> {
    await this.acquire();
    try {
      return await job();
    } finally {
      this.release();
    }
  }

  /** The job that has the turn gives it up while it waits for the user. */
  async lend<Result>(until: Promise<Result>): Promise<Result> {
    this.release();
    try {
      return await until;
    } finally {
      await this.acquire();
    }
  }

  private async acquire(): Promise<void> {
    if (this.taken) await new Promise<void>((resume) => this.waiting.push(resume));
    this.taken = true;
  }

  private release(): void {
    const next = this.waiting.shift();
    if (next) next();
    else this.taken = false;
  }
}
