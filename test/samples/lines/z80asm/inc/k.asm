; No line feed ends this file.
	ld hl,2002