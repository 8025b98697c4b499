/** Pearson's correlation with a weight for each pair, and the sum of the weights. Zero if either side is flat. */
export function correlation(
  first: ArrayLike<number>,
  second: ArrayLike<number>,
  weights: ArrayLike<number>,
): { value: number; weight: number } {
  let [weight, sumA, sumB, squareA, squareB, product] = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < weights.length; i++) {
    if (weights[i] === 0) continue;
    weight += weights[i];
    sumA += weights[i] * first[i];
    sumB += weights[i] * second[i];
    squareA += weights[i] * first[i] ** 2;
    squareB += weights[i] * second[i] ** 2;
    product += weights[i] * first[i] * second[i];
  }
  const spread = (squareA * weight - sumA ** 2) * (squareB * weight - sumB ** 2);
  return { value: spread > weight ** 4 ? (product * weight - sumA * sumB) / Math.sqrt(spread) : 0, weight };
}
