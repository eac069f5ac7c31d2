import { CDN, SITE } from '../../../../hosts';
import { Dose, Stock } from '../../../parts';
import { Tabs, TimerButton } from '../../../widgets';

export default function Page() {
  return (
    <>
      <h1>Green tea</h1>
      <p>Steep sencha at seventy degrees for one minute.</p>
      <img src={`${CDN}/img/leaf.png`} alt="A green leaf" />
      <Tabs />
      <Stock tea="sencha" />
      <Dose cups={4} />
      <TimerButton />
      <p>
        Then try <a href={`${SITE}/guide/brewing/black/`}>the darker leaf</a>.
      </p>
    </>
  );
}
