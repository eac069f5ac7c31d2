import { useState } from 'preact/hooks';

export default function Timer() {
  const [shown, setShown] = useState(false);
  return shown ? <p>Timer set to sixty seconds</p> : <button onClick={() => setShown(true)}>Show timer</button>;
}
