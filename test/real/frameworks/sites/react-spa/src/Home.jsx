import { Link } from 'react-router';

export function Component() {
  return (
    <>
      <h1>Tea Handbook</h1>
      <p>Welcome to a small handbook about tea.</p>
      <p>
        Go to <Link to="/guide/brewing/green">green tea</Link>.
      </p>
    </>
  );
}
