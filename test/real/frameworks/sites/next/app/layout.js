import './site.css';
import { Sidebar } from './widgets';

export const metadata = { title: 'Tea Handbook' };
export default function Layout({ children }) {
  return (
    <html lang="en">
      <body>
        <Sidebar />
        <main>{children}</main>
      </body>
    </html>
  );
}
