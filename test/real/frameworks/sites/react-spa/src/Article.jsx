import { useLoaderData } from 'react-router';

export function Component() {
  const { title, text } = useLoaderData();
  return (
    <>
      <h1>{title}</h1>
      <p>{text}</p>
    </>
  );
}
