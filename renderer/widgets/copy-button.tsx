import { Check, Copy } from 'lucide-react';
import { useEffect, useState } from 'react';

const CONFIRM_MS = 1500;

/** The clipboard shows nothing, so the button confirms. */
export function CopyButton({ className, onCopy }: { className: string; onCopy: () => Promise<void> }) {
  const [isDone, setDone] = useState(false);
  useEffect(() => {
    const timer = isDone ? setTimeout(() => setDone(false), CONFIRM_MS) : undefined;
    return () => clearTimeout(timer);
  }, [isDone]);
  return (
    <button type="button" className={className} onClick={() => void onCopy().then(() => setDone(true))}>
      {isDone ? <Check /> : <Copy />}
      Copy
      <span role="status" className="unseen">
        {isDone && 'Copied'}
      </span>
    </button>
  );
}
