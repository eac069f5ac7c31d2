import { proxyFault, splitProxy } from '../../shared/proxy-parts';
import type { ControlProps } from './controls';
import { setProxy, useDraft } from './setup-state';

const TYPES: Record<string, string> = { http: 'HTTP', https: 'HTTPS', socks5: 'SOCKS5' };

export function ProxyControl({ input }: ControlProps) {
  const proxy = useDraft((draft) => draft.proxy);
  const types = { ...TYPES, [proxy.scheme]: TYPES[proxy.scheme] ?? proxy.scheme.toUpperCase() };
  const isPortWrong = input['aria-invalid'] && proxyFault(proxy)?.part === 'port';

  /** People paste a whole address, or host:port, where the host belongs. */
  function spreadHost() {
    if (!/:\/\/|^[^:]+:\d+$/.test(proxy.host)) return;
    const { scheme, host, port } = splitProxy(proxy.host);
    setProxy({ scheme: proxy.host.includes('://') ? scheme : proxy.scheme, host, port: port || proxy.port });
  }

  return (
    <div className="proxy">
      <label>
        Proxy type
        <select value={proxy.scheme} onChange={({ target }) => setProxy({ ...proxy, scheme: target.value })}>
          {Object.entries(types).map(([scheme, label]) => (
            <option key={scheme} value={scheme}>
              {label}
            </option>
          ))}
        </select>
      </label>
      <label>
        Proxy host
        <input
          {...input}
          aria-invalid={input['aria-invalid'] && !isPortWrong}
          value={proxy.host}
          onChange={({ target }) => setProxy({ ...proxy, host: target.value })}
          onBlur={spreadHost}
        />
      </label>
      <label>
        Port
        <input
          aria-describedby={input['aria-describedby']}
          aria-invalid={isPortWrong}
          inputMode="numeric"
          value={proxy.port}
          onChange={({ target }) => setProxy({ ...proxy, port: target.value })}
        />
      </label>
    </div>
  );
}
