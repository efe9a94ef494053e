A=0:B=0
A=FRE(0):B=0+FRE(0):?A-B;A-FRE(0)
B=0+1*(FRE(0)):?A-B
