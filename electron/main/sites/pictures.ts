// The pictures and icons of the library's sites. They are taken when first shown, and kept beside the setup.
import { createHash } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import * as z from 'zod/mini';
import type { LibrarySite, SiteFacts, SiteLooks } from '../../../shared/library';
import { homeFolder } from '../../setup/places';
import type { StartPage } from '../threads/take-pictures';
import type { TaskThreads } from '../threads/task-threads';

const image = z.optional(z.string().check(z.startsWith('data:image/')));
const kept = z.object({ stamp: z.string(), picture: image, icon: image });

function fileOf({ folder, starts }: SiteFacts): string {
  const name = createHash('sha256')
    .update(`${folder} ${starts[0] ?? ''}`)
    .digest('hex');
  return path.join(homeFolder(), 'pictures', `${name.slice(0, 32)}.json`);
}

const readKept = (file: string) =>
  fs
    .readFile(file, 'utf8')
    .then((json) => kept.parse(JSON.parse(json)))
    .catch(() => undefined);

/** A members' page is as private as its copy. */
async function keep(file: string, entry: z.infer<typeof kept>): Promise<void> {
  await fs.mkdir(path.dirname(file), { recursive: true, mode: 0o700 });
  await fs.writeFile(file, JSON.stringify(entry), { mode: 0o600 });
}

export class Pictures {
  readonly #wanted: { page: StartPage; resolve: (looks: SiteLooks) => void }[] = [];
  /** By file and stamp. Those that came to nothing stay, and so are tried once a launch. */
  readonly #taking = new Map<string, Promise<SiteLooks>>();
  #isWorking = false;

  constructor(private readonly threads: TaskThreads) {}

  async of(site: LibrarySite): Promise<SiteLooks> {
    const { folder, startFile, bytes } = site;
    const stat = startFile && /\.x?html?$/i.test(startFile) && (await fs.stat(startFile).catch(() => undefined));
    if (!stat) return {};
    const [file, stamp] = [fileOf(site), `${stat.size} ${stat.mtimeMs} ${bytes}`];
    const earlier = await readKept(file);
    if (earlier?.stamp === stamp) return earlier;
    const key = `${file} ${stamp}`;
    const taking = this.#taking.get(key) ?? this.#take({ folder, startFile });
    this.#taking.set(key, taking);
    const looks = await taking;
    if (!looks.picture) return earlier ?? {};
    await keep(file, { stamp, ...looks }).then(
      () => this.#taking.delete(key),
      () => undefined,
    );
    return looks;
  }

  forget(site: SiteFacts): Promise<void> {
    return fs.rm(fileOf(site), { force: true }).catch(() => undefined);
  }

  #take(page: StartPage): Promise<SiteLooks> {
    return new Promise((resolve) => {
      this.#wanted.push({ page, resolve });
      if (!this.#isWorking) void this.#work();
    });
  }

  async #work(): Promise<void> {
    this.#isWorking = true;
    while (this.#wanted.length > 0) {
      const batch = this.#wanted.splice(0);
      const pages = batch.map(({ page }) => page);
      const onTaken = (json: string) => batch.shift()?.resolve(JSON.parse(json) as SiteLooks);
      await this.threads.run('pictures', pages, undefined, onTaken).catch(() => undefined);
      for (const { resolve } of batch) resolve({});
    }
    this.#isWorking = false;
  }
}
