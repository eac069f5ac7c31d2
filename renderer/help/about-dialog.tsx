import './help.css';
import { useEffect, useState } from 'react';
import type { Reply } from '../../shared/ipc';
import { PRODUCT } from '../../shared/product';
import { request } from '../app/bridge';
import { closeDialog } from '../app/view-state';
import icon from '../icon.svg';
import { Dialog } from '../widgets/dialog';

export function AboutDialog() {
  const [about, setAbout] = useState<Reply<'app:about'>>();
  useEffect(() => void request('app:about').then(setAbout), []);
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
      <footer>
        <button type="button" onClick={closeDialog}>
          Close
        </button>
      </footer>
    </Dialog>
  );
}
