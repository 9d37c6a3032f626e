process.env.NMF_EDITOR = 'newest';
