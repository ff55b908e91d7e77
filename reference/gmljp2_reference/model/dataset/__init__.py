"""An INSPIRE orthoimagery data set, and the documents that describe and portray it."""
