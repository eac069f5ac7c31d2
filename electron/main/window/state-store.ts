import { UserError } from '../../../shared/errors';
import { INITIAL_STATE, appendLines } from '../../../shared/window-state';
import type { TimedLine, WindowState, WindowUpdate } from '../../../shared/window-state';

/** The window's state and log. Each change goes to the subscribers as one update. */
export class StateStore {
  #state = INITIAL_STATE;
  #updates = 0;
  readonly #log: TimedLine[] = [];
  readonly #subscribers = new Set<(update: WindowUpdate) => void>();

  get state(): WindowState {
    return this.#state;
  }

  /** Everything, for a page that has just loaded. */
  snapshot(): WindowUpdate {
    return { number: this.#updates, changes: this.#state, lines: [...this.#log] };
  }

  /** Returns what ends the subscription. */
  subscribe(subscriber: (update: WindowUpdate) => void): () => void {
    this.#subscribers.add(subscriber);
    return () => void this.#subscribers.delete(subscriber);
  }

  update(changes: Partial<WindowState>, lines: TimedLine[] = []): void {
    this.#state = { ...this.#state, ...changes };
    appendLines(this.#log, lines);
    const update = { number: ++this.#updates, changes, lines };
    for (const subscriber of this.#subscribers) subscriber(update);
  }

  notify(sentences: string[]): void {
    if (sentences.length > 0) this.update({ notices: [...new Set([...this.#state.notices, ...sentences])] });
  }

  /** Does a step that the window can work without. If the user can mend its failure, that becomes a notice. */
  noticingFaults(step: () => unknown): void {
    try {
      step();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.notify([error.message]);
    }
  }

  dismiss(notice: string): void {
    this.update({ notices: this.#state.notices.filter((other) => other !== notice) });
  }
}
