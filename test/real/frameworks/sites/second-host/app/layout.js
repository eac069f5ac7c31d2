import '@fontsource/lora/latin-400.css';
import { CDN } from '../hosts';
import './site.css';
import { Sidebar } from './widgets';

export const metadata = { title: 'Tea Handbook', icons: `${CDN}/img/leaf.png` };

export default function Layout({ children }) {
  return (
    <html lang="en">
      <body>
        <Sidebar />
        <main style={{ fontFamily: 'Lora, serif' }}>{children}</main>
      </body>
    </html>
  );
}
