/** Why what a dialog was asked to do has failed, if it has. */
export function Fault({ text }: { text: string | undefined }) {
  if (!text) return null;
  return (
    <p role="alert" className="fault selectable">
      {text}
    </p>
  );
}
