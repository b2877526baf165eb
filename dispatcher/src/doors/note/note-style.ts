/** A text, because it goes into a file of its own as well as into the desk. The note is a white sheet in either. */
export const NOTE_STYLE = `
  article { max-width: 186mm; margin: auto; padding: 8mm; background: #fff; color: #000;
    font: 10pt/1.35 system-ui, sans-serif; overflow-wrap: anywhere; }
  h1 { margin: 0; font-size: 17pt; }
  h2 { margin: 5mm 0 1.5mm; font-size: 11pt; break-after: avoid; }
  p { margin: 1mm 0; }
  small, figcaption { color: #444; font-size: 8.5pt; }
  figcaption { margin-top: 1mm; }
  .outcome { margin: 3mm 0; padding: 2mm 3mm; border: 1.5pt solid; font-size: 12pt; font-weight: 700; }
  table { width: 100%; border-collapse: collapse; }
  th, td { padding: 1.2mm 2mm; border: 0.5pt solid #777; text-align: left; vertical-align: top; white-space: pre-line; }
  th { overflow-wrap: normal; font-weight: 600; }
  th[scope=row] { width: 22%; }
  tr, figure { break-inside: avoid; }
  figure { display: inline-block; width: 48%; margin: 0 2% 3mm 0; vertical-align: top; }
  img { display: block; max-width: 100%; max-height: 70mm; outline: 0.5pt solid #777; }
  .signature img { max-height: 35mm; }
  @media print { article { max-width: none; padding: 0 1px; } }
`;
