/** Unwinds whatever is running after CTRL-C. */
export class Interrupted extends Error {
  constructor() {
    super('Keyboard interrupt');
  }
}

const pollsPerCheck = 64;

/** The CTRL-C flag, in memory that the host and the core share. */
export class Interrupt {
  /** Slot 0 is the flag. Slot 1 is set while CTRL-C is mapped, and so is an ordinary key. */
  private readonly slots: Int32Array;
  private countdown = pollsPerCheck;

  constructor(readonly memory = new SharedArrayBuffer(8)) {
    this.slots = new Int32Array(memory);
  }

  get isRaised(): boolean {
    return Atomics.load(this.slots, 0) !== 0;
  }

  get isKeyMapped(): boolean {
    return Atomics.load(this.slots, 1) !== 0;
  }

  set isKeyMapped(mapped: boolean) {
    Atomics.store(this.slots, 1, Number(mapped));
  }

  raise(): void {
    Atomics.store(this.slots, 0, 1);
  }

  /** The flag stays up, and every check throws again, until whoever handles the interrupt clears it. */
  clear(): void {
    Atomics.store(this.slots, 0, 0);
  }

  check(): void {
    if (this.isRaised) throw new Interrupted();
  }

  /** A cheaper `check` for tight loops, which looks only now and then. */
  poll(): void {
    if (--this.countdown > 0) return;
    this.countdown = pollsPerCheck;
    this.check();
  }
}
