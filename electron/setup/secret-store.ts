// Keeps passwords in the operating system's keychain or, where there is none, in a file that only the user can read.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type * as Keyring from '@napi-rs/keyring';
import { UserError, messageOf } from '../../shared/errors';
import { checkOptions, type Options } from '../../shared/options/schema';
import { loadJsonFile, saveJsonFile, type Loaded } from './json-file';
import { homeFolder } from './places';

export type SecretPlace = 'keychain' | 'file';

export const secretsFile = (): string => path.join(homeFolder(), 'passwords.json');

function keychainEntry(name?: string): Keyring.Entry {
  // An optional native module, loaded only when a password is needed.
  const { Entry } = createRequire(import.meta.url)('@napi-rs/keyring') as typeof Keyring;
  // Left to choose, it falls back to the Linux kernel's keyring, which forgets everything at a restart.
  return new Entry('Sitesip', name ? `${homeFolder()}#${name}` : homeFolder(), { linux: { store: 'secret-service' } });
}

/** Where passwords would be stored now. */
export function availableSecretPlace(): SecretPlace {
  try {
    keychainEntry().getPassword();
    return 'keychain';
  } catch {
    return 'file';
  }
}

export function loadSecrets(place: SecretPlace): Loaded<Partial<Options>> {
  if (place === 'file') return loadJsonFile(secretsFile(), checkOptions);
  try {
    return { value: checkOptions(JSON.parse(keychainEntry().getPassword() ?? '{}')) };
  } catch (error) {
    const cause = error instanceof SyntaxError ? 'its entry is damaged' : messageOf(error);
    return { warning: `The stored passwords are not used, because the keychain cannot be read (${cause}).` };
  }
}

/** Returns where they went, or undefined when there are none. */
export function saveSecrets(secrets: Partial<Options>): SecretPlace | undefined {
  const isEmpty = Object.keys(secrets).length === 0;
  try {
    if (isEmpty) keychainEntry().deletePassword();
    else keychainEntry().setPassword(JSON.stringify(secrets));
  } catch {
    if (!isEmpty) {
      saveJsonFile(secretsFile(), secrets);
      return 'file';
    }
  }
  fs.rmSync(secretsFile(), { force: true });
  return isEmpty ? undefined : 'keychain';
}

const namedFile = (name: string) => path.join(homeFolder(), 'secrets', `${name}.json`);

/** A named secret stands apart from the setup's, so that saving one never touches another. */
export function loadNamedSecret(name: string, place: SecretPlace): Loaded<unknown> {
  if (place === 'file') return loadJsonFile(namedFile(name), (json) => json);
  try {
    return { value: JSON.parse(keychainEntry(name).getPassword() ?? 'null') as unknown };
  } catch (error) {
    const cause = error instanceof SyntaxError ? 'its entry is damaged' : messageOf(error);
    return { warning: `The keychain cannot be read (${cause}).` };
  }
}

/** One that the keychain refuses, as Windows does above 2.5 KB, goes to a file. */
export function saveNamedSecret(name: string, value: unknown): SecretPlace {
  try {
    keychainEntry(name).setPassword(JSON.stringify(value));
  } catch {
    saveJsonFile(namedFile(name), value);
    deleteFromKeychain(name);
    return 'file';
  }
  fs.rmSync(namedFile(name), { force: true });
  return 'keychain';
}

/** Returns why it could not. */
function deleteFromKeychain(name: string): string | undefined {
  try {
    keychainEntry(name).deletePassword();
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

export function deleteNamedSecret(name: string, place: SecretPlace): void {
  fs.rmSync(namedFile(name), { force: true });
  const fault = place === 'keychain' && deleteFromKeychain(name);
  if (fault) throw new UserError(`It is no longer used, but could not be removed from the keychain (${fault}).`);
}
