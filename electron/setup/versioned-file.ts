import path from 'node:path';
import * as z from 'zod/mini';
import { UserError } from '../../shared/errors';
import { loadJsonFile, saveJsonFile } from './json-file';
import { homeFolder } from './places';

const VERSION = 1;
const envelope = z.object({ version: z.int() });

/** A JSON file beside the setup. One from a newer Sitesip is neither used nor overwritten. */
export class VersionedFile<T extends object> {
  constructor(
    private readonly name: string,
    private readonly schema: z.ZodMiniType<T>,
    private readonly empty: T,
    private readonly warn: (sentence: string) => void,
  ) {}

  load(): T {
    const { value = this.empty, warning } = loadJsonFile(this.#file, (json) => {
      const version = envelope.safeParse(json).data?.version;
      if (version !== undefined && version > VERSION) return null;
      const { data } = this.schema.safeParse(json);
      if (!data || version === undefined) throw new Error('its contents are not as Sitesip writes them');
      return data;
    });
    if (value === null) throw new UserError(`${this.#file} was written by a newer Sitesip; update this one to use it.`);
    if (warning) this.warn(warning);
    return value;
  }

  /** Reads the file anew, since a second window may have changed it. */
  change(edit: (stored: T) => T): void {
    saveJsonFile(this.#file, { version: VERSION, ...edit(this.load()) });
  }

  get #file(): string {
    return path.join(homeFolder(), this.name);
  }
}
