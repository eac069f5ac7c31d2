'use client';
import { useEffect, useState } from 'react';
import { CDN } from '../hosts';

export function Stock({ tea }) {
  const [stock, setStock] = useState();
  useEffect(() => {
    fetch(`${CDN}/api/stock?${new URLSearchParams({ tea, _: Date.now() })}`)
      .then((answer) => answer.json())
      .then(setStock);
  }, [tea]);
  if (!stock) return <p>Counting tins</p>;
  return (
    <p>
      In stock: {stock.tins} tins <img src={`${CDN}/labels/${stock.label}.png`} alt="The label" height={20} />
    </p>
  );
}

export function Dose({ cups }) {
  const [grams, setGrams] = useState();
  useEffect(() => {
    // A worker must be of the page's origin, so one that lies on another host is started through a blob.
    const starter = new Blob([`importScripts('${CDN}/workers/dose.js')`], { type: 'text/javascript' });
    const worker = new Worker(URL.createObjectURL(starter));
    worker.onmessage = ({ data }) => setGrams(data);
    worker.postMessage(cups);
    return () => worker.terminate();
  }, [cups]);
  return <p>{grams ? `Weigh ${grams} grams` : 'Weighing'}</p>;
}
