onmessage = ({ data: cups }) => postMessage(cups * 3);
