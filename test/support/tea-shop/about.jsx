export default function About() {
  return <p>Brewing since breakfast</p>;
}
