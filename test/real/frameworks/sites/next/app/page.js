import Link from 'next/link';

export default function Page() {
  return (
    <>
      <h1>Tea Handbook</h1>
      <p>Welcome to a small handbook about tea.</p>
      <p>
        Go to <Link href="/guide/brewing/green">green tea</Link>.
      </p>
    </>
  );
}
