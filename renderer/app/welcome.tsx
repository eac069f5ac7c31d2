import icon from '../icon.svg';
import { perform } from './actions';

/** Stands in for the log until the first run. */
export function Welcome() {
  return (
    <section className="welcome">
      <img src={icon} alt="" width={64} height={64} draggable={false} />
      <h1>Copy a web site to read offline</h1>
      <p className="muted">
        Type its address above and press Enter, or drop a link, a shortcut or a list of addresses on this window.
      </p>
      <button type="button" className="link" onClick={() => perform('help')}>
        How it works
      </button>
    </section>
  );
}
