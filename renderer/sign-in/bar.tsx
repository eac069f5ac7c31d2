import './bar.css';
import { ArrowLeft, Check, CircleAlert, LoaderCircle, Lock, LockOpen, RotateCw } from 'lucide-react';
import type { BarState } from '../../shared/sign-in-bar';
import { printable } from '../../shared/text';
import { send, useBar } from './bar-state';
import { LoginPrompt } from './login-prompt';

/** The site is laid out below whatever height the bar has. */
function reportHeight(bar: HTMLElement | null): (() => void) | undefined {
  if (!bar) return undefined;
  const observer = new ResizeObserver(() => send({ heightPx: bar.getBoundingClientRect().height }));
  observer.observe(bar);
  return () => observer.disconnect();
}

/** The server stands out, and a long one loses its start, since its end says whose it is. */
function Address({ address, isLoading, checksCertificates, fault }: BarState) {
  const url = /^https?:/.test(address) ? URL.parse(address) : null;
  const isEncrypted = url?.protocol === 'https:';
  const warning = isEncrypted ? !checksCertificates && 'Certificate not checked' : url && 'Not encrypted';
  const Icon = isLoading ? LoaderCircle : isEncrypted && !warning && !fault ? Lock : LockOpen;
  return (
    <p className="row grow shown-address" role="status" aria-label="Address">
      <Icon />
      {warning && <span className="badge">{warning}</span>}
      <span className="parts selectable">
        <strong className="one-line keep-end">
          <bdi>{url ? url.origin : printable(address.slice(0, 100))}</bdi>
        </strong>
        {url && <span className="one-line muted">{(url.pathname + url.search).slice(0, 500)}</span>}
      </span>
    </p>
  );
}

export function Bar() {
  const state = useBar((bar) => bar.state);
  if (!state) return null;
  const { site, isPopUp, canGoBack, fault, prompt } = state;
  return (
    <div className="sign-in-bar" ref={reportHeight}>
      <div className="row">
        <button
          type="button"
          className="quiet"
          aria-label="Back"
          title="Back"
          disabled={!canGoBack}
          onClick={() => send('back')}
        >
          <ArrowLeft />
        </button>
        <button type="button" className="quiet" aria-label="Reload" title="Reload" onClick={() => send('reload')}>
          <RotateCw />
        </button>
        <Address {...state} />
        <button type="button" onClick={() => send('cancel')}>
          Cancel
        </button>
        <button type="button" className="primary" onClick={() => send('done')}>
          <Check />
          Done
        </button>
      </div>
      <h1 className="muted one-line">
        {isPopUp ? 'This is a pop-up, which Back closes. ' : ''}Sign in to {site} as usual, then press Done.
      </h1>
      <p className="muted advice">
        If you can, use an account that may only read. Sitesip avoids links that change things, but cannot know them
        all.
      </p>
      {fault && (
        <p className="row strip fault selectable" role="alert">
          <CircleAlert />
          {printable(fault)}
        </p>
      )}
      {prompt && <LoginPrompt key={prompt.id} {...prompt} />}
    </div>
  );
}
