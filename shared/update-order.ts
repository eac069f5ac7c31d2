// The snapshot that a page asks for and the updates that main sends it travel apart, and either may overtake the other.
import type { WindowUpdate } from './window-state';

export class UpdateOrder {
  readonly #early: WindowUpdate[] = [];
  #snapshotNumber: number | undefined;

  constructor(private readonly apply: (update: WindowUpdate) => void) {}

  push(update: WindowUpdate): void {
    if (this.#snapshotNumber === undefined) this.#early.push(update);
    else if (update.number > this.#snapshotNumber) this.apply(update);
  }

  begin(snapshot: WindowUpdate): void {
    this.#snapshotNumber = snapshot.number;
    this.apply(snapshot);
    for (const update of this.#early.splice(0)) this.push(update);
  }
}
