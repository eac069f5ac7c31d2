// The proxy option is one URL; Setup shows it as a type, a host and a port.

export interface ProxyParts {
  scheme: string;
  host: string;
  port: string;
}

export function splitProxy(address: string): ProxyParts {
  const [, scheme = 'http', host = '', port = ''] = /^(?:(\w+):\/\/)?(.*?)(?::(\d+))?\/?$/.exec(address.trim()) ?? [];
  return { scheme: scheme.toLowerCase(), host, port };
}

export function joinProxy({ scheme, host, port }: ProxyParts): string {
  const name = host.trim();
  const isBareIpv6 = /^[\da-f]*:[\da-f]*:[\da-f:.]*$/i.test(name);
  return name && `${scheme}://${isBareIpv6 ? `[${name}]` : name}${port.trim() && `:${port.trim()}`}`;
}

/** What is wrong with the parts, as a sentence about the one at fault. */
export function proxyFault(parts: ProxyParts): { part: 'host' | 'port'; message: string } | undefined {
  const port = parts.port.trim();
  if (port && !(/^\d+$/.test(port) && Number(port) >= 1 && Number(port) <= 65_535)) {
    return { part: 'port', message: 'The port takes a whole number from 1 to 65535.' };
  }
  const address = joinProxy(parts);
  if (address && (/[\s/?#]/.test(parts.host.trim()) || !URL.canParse(address))) {
    return { part: 'host', message: 'The host takes a name alone, such as proxy.example.com.' };
  }
  return undefined;
}
