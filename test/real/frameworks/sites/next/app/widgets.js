'use client';
import dynamic from 'next/dynamic';
import Link from 'next/link';
import { useEffect, useState } from 'react';

const Timer = dynamic(() => import('./timer'), { ssr: false });

export function Sidebar() {
  const [open, setOpen] = useState(false);
  return (
    <nav>
      <Link href="/">Tea Handbook</Link>
      <Link href="/guide/intro">Introduction</Link>
      <Link href="/guide/brewing/green">Green tea</Link>
      <Link href="/guide/brewing/black">Black tea</Link>
      <button onClick={() => setOpen(!open)}>Reference</button>
      <div hidden={!open}>
        <Link href="/reference/kettles">Kettles</Link>
        <Link href="/reference/water">Water</Link>
      </div>
      <button onClick={() => document.documentElement.classList.toggle('dark')}>Dark mode</button>
    </nav>
  );
}

export function Tabs() {
  const [metric, setMetric] = useState(true);
  return (
    <div>
      <button onClick={() => setMetric(true)}>Metric</button>
      <button onClick={() => setMetric(false)}>Imperial</button>
      <pre>{metric ? 'brew --celsius 70' : 'brew --fahrenheit 158'}</pre>
    </div>
  );
}

export function Stock() {
  const [tins, setTins] = useState();
  useEffect(() => {
    fetch('/api/stock?tea=sencha')
      .then((r) => r.json())
      .then((j) => setTins(j.tins));
  }, []);
  return <p>{tins ? `In stock: ${tins} tins` : 'Counting tins'}</p>;
}

export function TimerButton() {
  const [shown, setShown] = useState(false);
  return shown ? <Timer /> : <button onClick={() => setShown(true)}>Show timer</button>;
}
