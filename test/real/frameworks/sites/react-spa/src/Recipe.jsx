import { Suspense, lazy, useState } from 'react';
import { useLoaderData } from 'react-router';

const Timer = lazy(() => import('./Timer'));

export function Component() {
  const { title, text, picture, tins } = useLoaderData();
  const [metric, setMetric] = useState(true);
  const [timer, setTimer] = useState(false);
  return (
    <>
      <h1>{title}</h1>
      <p>{text}</p>
      <img src={picture.src} alt={picture.alt} />
      <div>
        <button onClick={() => setMetric(true)}>Metric</button>
        <button onClick={() => setMetric(false)}>Imperial</button>
        <pre>{metric ? 'brew --celsius 70' : 'brew --fahrenheit 158'}</pre>
      </div>
      {tins && <p>In stock: {tins} tins</p>}
      <Suspense>{timer ? <Timer /> : <button onClick={() => setTimer(true)}>Show timer</button>}</Suspense>
    </>
  );
}
