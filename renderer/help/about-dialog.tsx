import './help.css';

import { PRODUCT } from '../../shared/product';
import { useAnswer } from '../app/use-answer';
import { closeDialog } from '../app/view-state';
import icon from '../icon.svg';
import { CloseFooter, Dialog } from '../widgets/dialog';

export function AboutDialog() {
  const { value: about } = useAnswer('app:about', undefined);
  return (
    <Dialog title="Product information" className="about" onClose={closeDialog}>
      <div className="selectable">
        <img src={icon} alt="" width={64} height={64} draggable={false} />
        <h3>
          {PRODUCT.name} {PRODUCT.version}
        </h3>
        <p>{PRODUCT.description}</p>
        <p className="muted">Free software under the MIT licence. It descends from Sslurp! by Michael Hohner.</p>
        <p className="muted">
          Electron {about?.electron}, Node {about?.node}
          <br />
          Setup and history: {about?.homeFolder}
        </p>
      </div>
      <CloseFooter onClose={closeDialog} />
    </Dialog>
  );
}
