import { request } from '../app/bridge';
import { Dialog } from '../widgets/dialog';

const answer = (shouldClose: boolean) => () => void request('app:answer-closing', shouldClose);

export function CloseDialog() {
  return (
    <Dialog title="Stop copying and close?" className="question" onClose={answer(false)}>
      <div className="dialog-body">
        <p>A copy is under way. What has been saved stays, and Sitesip offers to go on when you open it again.</p>
      </div>
      <footer>
        <button type="button" onClick={answer(false)}>
          Keep copying
        </button>
        <button type="button" className="primary" onClick={answer(true)}>
          Stop and close
        </button>
      </footer>
    </Dialog>
  );
}
