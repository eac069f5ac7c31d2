// A runtime whose file name holds no table fits any id: `id + ".js"`, or the name of a build's only lazy chunk.
// The ids are then in other scripts, which may be seen before the runtime or after it.

type FileOf = (id: string) => URL | undefined;

const MAX_RUNTIMES = 20;
const MAX_SCRIPTS = 5000;
const MAX_IDS_IN_SCRIPT = 200;

/** A `build` is the name of the global list through which its chunks reach its runtime. */
export class WebpackMemory {
  private readonly runtimes: { build: string; folder: string; fileOf: FileOf }[] = [];
  private readonly scripts: { build: string; url: string; ids: string[] }[] = [];

  /** Gives the files for the ids that scripts in the chunks' folder have asked for so far. */
  addRuntime(build: string, folder: string, fileOf: FileOf): (URL | undefined)[] {
    const isKnown = this.runtimes.some((runtime) => runtime.build === build && runtime.folder === folder);
    if (!isKnown && this.runtimes.length < MAX_RUNTIMES) this.runtimes.push({ build, folder, fileOf });
    const scripts = this.scripts.filter((script) => script.build === build && script.url.startsWith(folder));
    return [...new Set(scripts.flatMap(({ ids }) => ids))].map(fileOf);
  }

  /** Gives the files for these ids, if the script's runtime has been seen. */
  addScript(build: string, url: string, allIds: string[]): (URL | undefined)[] {
    const ids = [...new Set(allIds)].slice(0, MAX_IDS_IN_SCRIPT);
    if (ids.length > 0 && this.scripts.length < MAX_SCRIPTS) this.scripts.push({ build, url, ids });
    const runtimes = this.runtimes.filter((runtime) => runtime.build === build && url.startsWith(runtime.folder));
    return runtimes.flatMap(({ fileOf }) => ids.map(fileOf));
  }
}
