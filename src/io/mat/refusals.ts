export const COMPLEX_REFUSAL = 'holds complex numbers. Save their magnitudes: V = abs(V).';

export const OBJECT_REFUSAL =
  'is a MATLAB object, such as a table, which only MATLAB can decode. Save its numbers, as with V = table2array(T), or use writetable.';
