import { CDN } from '../../../../hosts';

export default function Page() {
  return (
    <>
      <h1>Black tea</h1>
      <p>Assam wants boiling water and four minutes.</p>
      <img src={`${CDN}/img/dark.png`} alt="A dark leaf" />
    </>
  );
}
