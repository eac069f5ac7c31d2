type Method = (...args: never[]) => unknown;

/** Puts `replacement` in a method's place. It is given the object, the arguments, and a way to call the original. */
export function hook<Owner extends object>(
  owner: Owner,
  name: keyof Owner,
  replacement: (self: Owner, args: unknown[], original: (args: unknown[]) => unknown) => unknown,
): void {
  owner[name] = new Proxy(owner[name] as Method, {
    apply: (method, self: Owner, args: unknown[]) =>
      replacement(self, args, (given) => Reflect.apply(method, self, given)),
  }) as Owner[keyof Owner];
}
