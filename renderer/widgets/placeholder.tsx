import { CircleAlert, LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { printable } from '../../shared/text';

/** Fills a view that has nothing to list, and says why. */
export function Placeholder({
  icon: Icon,
  title,
  children,
}: {
  icon: LucideIcon;
  title: string;
  children?: ReactNode;
}) {
  return (
    <div className="placeholder" role="status">
      <Icon />
      <h2>{title}</h2>
      {children && <p className="muted selectable">{children}</p>}
    </div>
  );
}

/** Stands in for an answer that is on its way, or that was refused. */
export function Pending({ title, fault, children }: { title: string; fault?: string; children?: ReactNode }) {
  return fault ? (
    <Placeholder icon={CircleAlert} title="That did not work">
      {printable(fault)}
    </Placeholder>
  ) : (
    <Placeholder icon={LoaderCircle} title={title}>
      {children}
    </Placeholder>
  );
}
