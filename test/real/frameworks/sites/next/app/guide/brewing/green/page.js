import Image from 'next/image';
import Link from 'next/link';
import { Stock, Tabs, TimerButton } from '../../../widgets';

export default function Page() {
  return (
    <>
      <h1>Green tea</h1>
      <p>Steep sencha at seventy degrees for one minute.</p>
      <Image src="/img/leaf.png" alt="A green leaf" width={240} height={120} />
      <Tabs />
      <Stock />
      <TimerButton />
      <p>
        Then try <Link href="/guide/brewing/black">the darker leaf</Link>.
      </p>
    </>
  );
}
