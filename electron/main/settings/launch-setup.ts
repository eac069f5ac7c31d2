import type { Payload, SetupView } from '../../../shared/ipc';
import { OPTION_NAMES, type Options } from '../../../shared/options/schema';
import type { StoredSetup } from '../../../shared/window-state';
import { defaultCopyFolder, defaultLogFile } from '../../setup/places';
import { availableSecretPlace, secretsFile } from '../../setup/secret-store';
import { loadSetup, saveSetup, withAbsolutePaths } from '../../setup/setup-file';
import type { StateStore } from '../window/state-store';
import { withChanges, withoutSecrets } from './setup-view';

/** The stored setup under this launch's command line. The file is read at each use, as another window may change it. */
export class LaunchSetup {
  constructor(
    private readonly store: StateStore,
    readonly overrides: Partial<Options>,
  ) {}

  /** The options for a run that starts now. The window is told of them. */
  current(): Options {
    const stored = this.stored();
    const options = withAbsolutePaths({ ...stored, ...this.overrides });
    const { folder, links, render } = options;
    this.store.update({ folder, links, render, setup: this.#shown(stored) });
    return options;
  }

  /** Only this asks the keychain, which may have the user unlock it. */
  view(): SetupView {
    return { ...this.#shown(this.stored()), secretsFile: availableSecretPlace() === 'file' ? secretsFile() : null };
  }

  save(edit: Payload<'setup:save'>): void {
    saveSetup(withChanges(this.stored(), edit));
    this.current();
  }

  stored(): Options {
    const { options, warnings } = loadSetup();
    this.store.notify(warnings);
    return options;
  }

  #shown(stored: Options): StoredSetup {
    return {
      ...withoutSecrets(stored),
      defaultPaths: { folder: defaultCopyFolder(), logFile: defaultLogFile() },
      overridden: OPTION_NAMES.filter((name) => name in this.overrides),
    };
  }
}
