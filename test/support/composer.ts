/** The pixels of the Studio's outgoing picture. */
export async function outgoingPicture(page) {
  const { rgba, ...size } = await page
    .getByRole("img", { name: "Outgoing picture", exact: true })
    .evaluate((canvas) => {
      const { width, height, data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return { width, height, rgba: new Uint8Array(data.buffer).toBase64() };
    });
  return { ...size, rgb: Uint8Array.from(Buffer.from(rgba, "base64")).filter((_, at) => at % 4 < 3) };
}
