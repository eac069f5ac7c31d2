// A password, headers or sign-in fields that are given for no site in particular, and so go to whichever is started.
import { DEFAULTS, pickOptions, type OptionName, type Options } from './options/schema';

/** In the window these belong to an entry of the server list. */
export const SITE_ACCESS: OptionName[] = ['user', 'password', 'headers', 'loginUrl', 'loginFields'];

export const NO_ACCESS = pickOptions(DEFAULTS, (_, name) => SITE_ACCESS.includes(name));

const SECRETS = { password: 'a password', headers: 'extra headers', loginFields: 'sign-in fields' } as const;
type Secret = keyof typeof SECRETS;

export const looseSecretsOf = (options: Partial<Options>): OptionName[] =>
  (Object.keys(SECRETS) as Secret[]).filter((name) => options[name]?.length);

/** Such as "a password and extra headers", or '' if `names` has none of them. */
export const describeSecrets = (names: OptionName[]): string =>
  new Intl.ListFormat('en-GB').format(names.flatMap((name) => (name in SECRETS ? SECRETS[name as Secret] : [])));
